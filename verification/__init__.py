"""Problems with answers from outside this project, and the table that is made from them."""
