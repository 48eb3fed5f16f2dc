"""What leaves the planner's desk: the field pack and the business case."""
