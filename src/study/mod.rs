//! Many runs: batches, statistics, sweeps and racing.
