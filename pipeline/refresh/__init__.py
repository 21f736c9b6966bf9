"""Running the stages in their order, and telling the operator how it went."""
