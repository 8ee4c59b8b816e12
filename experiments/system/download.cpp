#include "system/download.hpp"

#include <curl/curl.h>
#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <memory>
#include <stdexcept>
#include <thread>

#include "mldense/io/source/limits.hpp"
#include "system/interruption.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

constexpr int most_attempts = 4;
constexpr double longest_wait_seconds = 120;

/// libcurl, opened on first use. Linking it would load some thirty libraries at every start, which takes
/// longer than solving most networks.
class Curl {
  template <class Function>
  static Function* find(const char* name) {
    static void* const library = dlopen("libcurl.so.4", RTLD_NOW);
    void* symbol = library != nullptr ? dlsym(library, name) : nullptr;
    if (symbol == nullptr)
      throw std::runtime_error("downloading needs libcurl.so.4, from the package libcurl4");
    return reinterpret_cast<Function*>(symbol);
  }

 public:
  decltype(&curl_easy_init) init = find<decltype(curl_easy_init)>("curl_easy_init");
  decltype(&curl_easy_cleanup) cleanup = find<decltype(curl_easy_cleanup)>("curl_easy_cleanup");
  decltype(&curl_easy_setopt) setopt = find<decltype(curl_easy_setopt)>("curl_easy_setopt");
  decltype(&curl_easy_perform) perform = find<decltype(curl_easy_perform)>("curl_easy_perform");
  decltype(&curl_easy_getinfo) getinfo = find<decltype(curl_easy_getinfo)>("curl_easy_getinfo");
  decltype(&curl_easy_strerror) strerror = find<decltype(curl_easy_strerror)>("curl_easy_strerror");
};

struct Attempt {
  /// Empty on success.
  std::string fault;
  bool may_pass = false;
  /// What the server's Retry-After asks for.
  double wait_seconds = 0;
};

std::size_t store_bytes(char* bytes, std::size_t size, std::size_t count, void* target) {
  auto& stream = *static_cast<std::ostream*>(target);
  stream.write(bytes, static_cast<std::streamsize>(size * count));
  return stream && static_cast<std::size_t>(stream.tellp()) <= limits::unpacked_bytes ? size * count : 0;
}

int show_progress(void* bar, curl_off_t total, curl_off_t done, curl_off_t /*to_send*/, curl_off_t /*sent*/) {
  static_cast<ProgressBar*>(bar)->show(static_cast<double>(done) / 1000, static_cast<double>(total) / 1000);
  return InterruptionGuard::interrupted() ? 1 : 0;
}

Attempt try_download(const std::string& url, const fs::path& path) {
  static const Curl library;
  // libcurl may use these three until its handle is cleaned up.
  AtomicFile file(path);
  ProgressBar bar("kB of " + path.filename().string());
  std::array<char, CURL_ERROR_SIZE> detail{};
  const std::unique_ptr<CURL, void (*)(CURL*)> handle(library.init(), library.cleanup);
  if (!handle) throw std::runtime_error("libcurl cannot start");
  CURL* curl = handle.get();
  library.setopt(curl, CURLOPT_URL, url.c_str());
  library.setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
  library.setopt(curl, CURLOPT_FOLLOWLOCATION, 1L);
  library.setopt(curl, CURLOPT_MAXREDIRS, 10L);
  library.setopt(curl, CURLOPT_FAILONERROR, 1L);
  library.setopt(curl, CURLOPT_CONNECTTIMEOUT, 20L);
  library.setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 100L);
  library.setopt(curl, CURLOPT_LOW_SPEED_TIME, 30L);
  library.setopt(curl, CURLOPT_USERAGENT, "mldense");
  library.setopt(curl, CURLOPT_ERRORBUFFER, detail.data());
  library.setopt(curl, CURLOPT_WRITEFUNCTION, store_bytes);
  library.setopt(curl, CURLOPT_WRITEDATA, &file.stream());
  library.setopt(curl, CURLOPT_XFERINFOFUNCTION, show_progress);
  library.setopt(curl, CURLOPT_XFERINFODATA, &bar);
  library.setopt(curl, CURLOPT_NOPROGRESS, 0L);
  const CURLcode code = library.perform(curl);
  if (code == CURLE_OK) {
    file.commit();
    return {};
  }
  long status = 0;  // NOLINT(google-runtime-int): libcurl's type
  library.getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
  curl_off_t retry_after = 0;
  library.getinfo(curl, CURLINFO_RETRY_AFTER, &retry_after);
  constexpr std::array passing_faults{CURLE_COULDNT_RESOLVE_HOST, CURLE_COULDNT_RESOLVE_PROXY,
                                      CURLE_COULDNT_CONNECT,      CURLE_SSL_CONNECT_ERROR,
                                      CURLE_OPERATION_TIMEDOUT,   CURLE_PARTIAL_FILE,
                                      CURLE_RECV_ERROR,           CURLE_SEND_ERROR,
                                      CURLE_GOT_NOTHING,          CURLE_HTTP2,
                                      CURLE_HTTP2_STREAM};
  const bool may_pass = status >= 500 || status == 408 || status == 429 || retry_after > 0 ||
                        std::ranges::count(passing_faults, code) > 0;
  return {detail[0] != '\0' ? detail.data() : library.strerror(code), may_pass,
          static_cast<double>(retry_after)};
}

}  // namespace

void download(const std::string& url, const fs::path& path) {
  for (int attempt = 1;; ++attempt) {
    const Attempt result = try_download(url, path);
    if (result.fault.empty()) return;
    const std::string fault = url + ": " + result.fault;
    if (!result.may_pass || attempt == most_attempts) throw std::runtime_error(fault);
    if (result.wait_seconds > longest_wait_seconds)
      throw std::runtime_error(
          fmt::format("{}; the server asks to try again in {:.0f} s", fault, result.wait_seconds));
    const double wait = std::max(result.wait_seconds, 0.125 * (1 << attempt));
    note(fmt::format("{}; trying again in {} s", fault, wait));
    for (const Deadline end(wait); !end.passed();
         std::this_thread::sleep_for(std::chrono::milliseconds(20))) {
      if (InterruptionGuard::interrupted()) throw std::runtime_error(fault);
    }
  }
}

std::string download_library_version() { return LIBCURL_VERSION; }

}  // namespace mldense
