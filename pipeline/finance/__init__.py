"""The arithmetic of an obec's money, on typed records. It reads no warehouse and writes no sentence."""
