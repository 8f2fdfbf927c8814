"""Step 6: find out by experiment which failures have the same cause."""
