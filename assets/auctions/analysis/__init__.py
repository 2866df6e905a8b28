"""What the reserve auctions answer without sealing."""
