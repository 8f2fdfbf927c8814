"""Making cases: the boundary grid, random operands and expressions, their Hypothesis strategies, and bulk columns."""
