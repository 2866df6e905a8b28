"""What the accounts answer without sealing."""
