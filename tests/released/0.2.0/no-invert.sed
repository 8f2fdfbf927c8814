s/ invert / unknown /g
