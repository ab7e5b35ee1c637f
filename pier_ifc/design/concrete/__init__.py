"""The mechanics of concrete members. What differs between codes is behind `code.Code`."""
