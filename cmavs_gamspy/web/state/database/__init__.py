"""What the Database page does with the job databases of the folder."""
