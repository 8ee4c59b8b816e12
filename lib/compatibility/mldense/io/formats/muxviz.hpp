#pragma once

#include "mldense/io/collection/muxviz.hpp"
