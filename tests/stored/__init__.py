"""What earlier versions stored. Every later version must open it, so no file here is remade."""
