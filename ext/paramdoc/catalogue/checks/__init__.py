"""What a resolved catalogue must satisfy: in its values, its references and its code."""
