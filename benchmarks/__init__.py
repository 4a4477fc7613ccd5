# A measure, its figure, and its target if it has one.
Figure = tuple[str, float, str]
