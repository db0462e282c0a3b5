"""From mathematics to verdicts: the claim engine decides, and this decides when a failure is an error."""
