#include "comm/transport.hpp"

#include <algorithm>

namespace uniga {

std::optional<Transport::Message> Transport::take_from(Tag least) {
  const auto found = std::find_if(inbox_.begin(), inbox_.end(),
                                  [&](const Message& message) { return message.tag >= least; });
  if (found == inbox_.end()) return std::nullopt;
  Message message = std::move(*found);
  inbox_.erase(found);
  return message;
}

std::optional<Bytes> Transport::take(int from, Tag tag) {
  const auto found = std::find_if(inbox_.begin(), inbox_.end(), [&](const Message& message) {
    return message.from == from && message.tag == tag;
  });
  if (found == inbox_.end()) return std::nullopt;
  Bytes bytes = std::move(found->bytes);
  inbox_.erase(found);
  return bytes;
}

}  // namespace uniga
