"""ACI 318-19, for normal-weight concrete with ties. Values are in N, m and Pa."""

CODE = "ACI 318-19"
