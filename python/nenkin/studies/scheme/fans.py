from nenkin.studies.finances.fans import *  # noqa: F403
