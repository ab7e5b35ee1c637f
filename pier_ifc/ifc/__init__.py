"""IFC in and out. Nothing else imports IfcOpenShell."""

from typing import Any

# IfcOpenShell's entities take their attributes from the schema at run time.
Entity = Any
IfcFile = Any
