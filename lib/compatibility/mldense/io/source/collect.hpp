#pragma once

#include "mldense/io/collection/collect.hpp"
