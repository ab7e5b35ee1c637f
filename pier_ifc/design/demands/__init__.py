"""The forces that members are checked for, whatever they are made of."""
