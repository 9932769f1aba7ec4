"""Our own NumPy and SciPy versions of four families: what a competent user would write. They share no code with Go."""
