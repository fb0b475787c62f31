"""What runs while Excel waits."""
