"""Names, arguments and spelling: the checks that languages share."""
