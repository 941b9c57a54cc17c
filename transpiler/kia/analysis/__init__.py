"""What can be known of a script before it runs: scopes, types and likely mistakes."""
