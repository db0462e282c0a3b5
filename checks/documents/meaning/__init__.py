"""From syntax to mathematics: what each symbol means, and how far each operator reaches."""
