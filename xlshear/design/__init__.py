"""Design standards, checks, selection and scatter."""
