"""What antenna engineers ask of a source: its beam, near field and moments, and how to make it p×m."""
