"""Pictures of records that several pages share."""
