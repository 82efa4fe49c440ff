"""The interface of every transformation, its basic steps, and the chain of them."""
