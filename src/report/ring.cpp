// Draws the islands in a circle, with their links and their migrants.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "problem/enum_names.hpp"
#include "problem/topology.hpp"
#include "report/sections.hpp"
#include "report/svg.hpp"

namespace uniga::report {
namespace {

constexpr std::size_t kMaxNodes = 128;
constexpr std::size_t kMaxLabelled = 16;  // With more islands, bars replace the numbers on the links.
constexpr double kBarLength = 44;
constexpr Pen kSentPen{kPaleBlue, 8};
constexpr Pen kAcceptedPen{kBlue, 8};

/// Consecutive islands, and their migrants. On a ring, `accepted` counts those of their emigrants that the
/// next island kept. In other topologies it counts the immigrants that they kept themselves.
struct Node {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
  std::uint64_t sent = 0;
  std::uint64_t accepted = 0;
};

std::vector<Node> ring_nodes(const std::vector<IslandReport>& islands, bool ring) {
  const std::size_t size = (islands.size() + kMaxNodes - 1) / kMaxNodes;
  std::vector<Node> nodes;
  for (std::uint32_t island = 0; island < islands.size(); ++island) {
    if (island % size == 0) nodes.push_back({island});
    ++nodes.back().count;
    nodes.back().sent += islands[island].migrants_sent;
    nodes.back().accepted += islands[(island + (ring ? 1 : 0)) % islands.size()].migrants_accepted;
  }
  return nodes;
}

class RingChart {
 public:
  explicit RingChart(const Run& run)
      : run_(run),
        ring_(run.result.options.topology == Topology::ring),
        nodes_(ring_nodes(run.result.islands, ring_)),
        labelled_(ring_ && nodes_.size() <= kMaxLabelled),
        radius_(nodes_.size() <= 8 ? 105 : 150),
        centre_{310, radius_ + (labelled_ ? 36 : kBarLength + 16)},
        pitch_(2 * std::numbers::pi * radius_ / static_cast<double>(nodes_.size())),
        node_radius_(std::min(9.0, pitch_ * 0.33)) {
    for (const Node& node : nodes_) {
      most_ = std::max({most_, node.sent, node.accepted});
      total_.sent += node.sent;
      total_.accepted += node.accepted;
    }
  }

  bool grouped() const { return nodes_.front().count > 1; }
  bool labelled() const { return labelled_; }
  std::uint64_t most() const { return most_; }
  std::uint32_t group_size() const { return nodes_.front().count; }

  std::string draw() {
    if (!ring_) draw_chords();
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      labelled_ ? draw_arrow(node) : draw_bars(node);
      draw_node(node);
    }
    if (ring_ && !labelled_)
      arrow(static_cast<double>(nodes_.size()) * -0.07, static_cast<double>(nodes_.size()) * 0.07,
            radius_ - 48, 1.5);
    svg_.text({centre_.x, centre_.y - 18}, counted(run_.result.islands.size(), "island"), "middle strong");
    svg_.text(centre_, counted(total_.sent, "migrant"), "middle");
    svg_.text({centre_.x, centre_.y + 18}, count_text(total_.accepted) + " accepted", "middle");
    return svg_.finish(
        std::max(2 * centre_.y, draw_legend()),
        fmt::format("The {} of islands and its migrants", name_of(run_.result.options.topology)));
  }

 private:
  /// `place` counts nodes clockwise from the top.
  Point at(double place, double radius) const {
    const double angle = 2 * std::numbers::pi * place / static_cast<double>(nodes_.size());
    return {centre_.x + radius * std::sin(angle), centre_.y - radius * std::cos(angle)};
  }

  double share(std::uint64_t migrants) const {
    return static_cast<double>(migrants) / std::max(1.0, static_cast<double>(most_));
  }

  void arrow(double from, double to, double radius, double width) {
    const double neck = to - 9 / pitch_ * radius_ / radius;
    std::vector<Point> arc;
    for (int step = 0; step <= 24; ++step) arc.push_back(at(from + (neck - from) * step / 24, radius));
    svg_.line(arc, {kGrey, width});
    const Point tip = at(to, radius);
    const Point outer = at(neck, radius + 3.5 + width / 2);
    const Point inner = at(neck, radius - 3.5 - width / 2);
    svg_.add(fmt::format("<path d='M{:.1f} {:.1f}L{:.1f} {:.1f} {:.1f} {:.1f}Z' fill='{}'/>", tip.x, tip.y,
                         outer.x, outer.y, inner.x, inner.y, kGrey));
  }

  void draw_chords() {
    const auto islands = static_cast<std::uint32_t>(run_.result.islands.size());
    const MigrationGraph graph{run_.result.options.topology, islands};
    std::set<std::pair<std::uint32_t, std::uint32_t>> chords;
    for (std::uint32_t from = 0; from < islands; ++from) {
      for (const std::uint32_t to : graph.destinations(from)) {
        if (from / group_size() < to / group_size()) chords.emplace(from / group_size(), to / group_size());
      }
    }
    svg_.add("<g class='links'>");
    for (const auto& [from, to] : chords) svg_.line({at(from, radius_), at(to, radius_)}, {"#c3c9d0", 0.8});
    svg_.add("</g>");
    svg_.rect({centre_.x - 58, centre_.y - 29, centre_.x + 58, centre_.y + 29}, "#fff");
  }

  void draw_arrow(std::size_t node) {
    const auto place = static_cast<double>(node);
    const double clearance = (node_radius_ + 6) / pitch_;
    arrow(place + clearance, place + 1 - clearance, radius_, 1 + 4 * share(nodes_[node].sent));
    const Point label = at(place + 0.5, radius_ + 18);
    const double side = label.x - centre_.x;
    svg_.text(label, count_text(nodes_[node].accepted) + " / " + count_text(nodes_[node].sent),
              std::abs(side) < 1 ? "middle"
              : side < 0         ? "end"
                                 : "");
  }

  void draw_bars(std::size_t node) {
    const double place = static_cast<double>(node) + (ring_ ? 0.5 : 0);
    const double base = radius_ + node_radius_ + 5;
    const auto bar = [&](std::uint64_t migrants, const Pen& pen) {
      svg_.line({at(place, base), at(place, base + kBarLength * share(migrants))},
                {pen.colour, std::min(10.0, pitch_ * 0.55)});
    };
    bar(nodes_[node].sent, kSentPen);
    bar(nodes_[node].accepted, kAcceptedPen);
  }

  Pen pen_of(std::uint32_t island) const {
    for (std::size_t variant = 0; variant < run_.variants.size() && !grouped(); ++variant) {
      const auto& islands = run_.variants[variant].islands;
      if (std::binary_search(islands.begin(), islands.end(), island)) return series_pen(variant);
    }
    return {kGrey, 1, "none", Shape::circle};
  }

  void draw_node(std::size_t index) {
    const Node& node = nodes_[index];
    const auto place = static_cast<double>(index);
    const Point centre = at(place, radius_);
    const std::string name =
        grouped() ? fmt::format("islands {} to {}", node.first, node.first + node.count - 1)
                  : fmt::format("island {}, {}", node.first, run_.result.islands[node.first].variant);
    svg_.marker(centre, pen_of(node.first), node_radius_,
                ring_ ? fmt::format("{}: sent {}, of which {} accepted", name, node.sent, node.accepted)
                      : fmt::format("{}: sent {}, and accepted {}", name, node.sent, node.accepted));
    if (run_.result.source == Source::island && run_.result.island - node.first < node.count) {
      svg_.add(fmt::format(
          "<circle cx='{:.1f}' cy='{:.1f}' r='{:.1f}' fill='none' stroke='{}' stroke-width='1.5'/>", centre.x,
          centre.y, node_radius_ * 1.5 + 1, kInk));
    }
    const std::size_t stride = labelled_ ? 1 : (nodes_.size() + 7) / 8;
    if (index % stride == 0 && index + stride <= nodes_.size()) {
      svg_.text(at(place, radius_ - node_radius_ - 18), std::to_string(node.first), "middle muted");
    }
  }

  double draw_legend() {
    std::vector<LegendEntry> entries;
    for (std::size_t variant = 0; variant < run_.variants.size() && !grouped(); ++variant) {
      entries.push_back({run_.variants[variant].variant, series_pen(variant)});
      entries.back().pen.width = 0;
    }
    if (!labelled_)
      entries.insert(entries.end(),
                     {{ring_ ? "migrants sent over the link" : "migrants that the island sent", kSentPen},
                      {ring_ ? "of those, accepted" : "immigrants that it accepted", kAcceptedPen}});
    return svg_.legend({620, std::max(10.0, centre_.y - 9.5 * static_cast<double>(entries.size() - 1))},
                       entries);
  }

  const Run& run_;
  bool ring_;
  std::vector<Node> nodes_;
  bool labelled_;
  double radius_;
  Point centre_;
  double pitch_;  ///< The distance from node to node along the circle.
  double node_radius_;
  std::uint64_t most_ = 0;
  Node total_;
  Svg svg_;
};

}  // namespace

void add_ring(Page& page, const Run& run) {
  RingChart chart(run);
  if (chart.most() == 0) return;
  page.subheading("Migration");
  std::string caption =
      fmt::format("The {}, clockwise from island 0. ", name_of(run.result.options.topology));
  if (chart.grouped()) caption += fmt::format("A dot stands for {} islands. ", chart.group_size());
  if (chart.labelled()) {
    caption += "Each link shows the migrants that were accepted / sent.";
  } else {
    caption += fmt::format("The longest bar is {}.", counted(chart.most(), "migrant"));
  }
  if (run.result.source == Source::island) caption += " The circled island found the schedule.";
  page.figure("migration", chart.draw(), caption);
}

}  // namespace uniga::report
