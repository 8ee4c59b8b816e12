#pragma once

#include "mldense/io/edges/edge_batch.hpp"
#include "mldense/io/read_options.hpp"
