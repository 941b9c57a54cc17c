"""From text to a tree: what every language's parser shares."""
