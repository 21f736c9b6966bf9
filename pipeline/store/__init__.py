"""What the data folder holds of the source files: those that wait, those accepted, and their parsed rows."""
