"""The parts of the module `mfe`. Import that: nothing here is promised to stay."""
