"""The rational and recognizable subsets of products of free monoids."""
