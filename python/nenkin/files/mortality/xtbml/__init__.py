"""The Society of Actuaries' XTbML files: `document` parses one, and `reading` makes rates of its tables."""
