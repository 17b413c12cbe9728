"""The engine that derives a beam's equations, and the working that each method prints."""
