"""The language server behind `killa lsp`. It reads scripts, and never runs one."""
