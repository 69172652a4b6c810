"""Events, random variables and life laws."""
