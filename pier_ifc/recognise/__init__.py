"""From plain solids to a pier: roles, materials and connections."""
