"""Problems: what is drawn, what is asked, and the working told as steps."""
