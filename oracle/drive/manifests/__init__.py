"""Reading manifests, and finding the implementations that they describe."""
