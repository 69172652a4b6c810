"""The core app: calculations, and the means to read, explain and draw them."""
