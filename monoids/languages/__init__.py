"""What finite monoids say about languages."""
