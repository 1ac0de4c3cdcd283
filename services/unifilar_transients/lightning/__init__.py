"""Lightning on an overhead line, after IEEE Std 1410 and IEEE Std 1243."""
