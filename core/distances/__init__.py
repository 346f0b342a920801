"""Travel costs between places. Every model reads them through `source.CostSource`."""
