print("\u{e9}")
