import numpy as np
import pyproj
import pytest
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import pdist

from waste_planner.core.clustering import Linkage, cluster
from waste_planner.core.distances.geodesic import earth_centred, geodesic_km, project_locally


@pytest.mark.parametrize("spread", [1e-3, 1, 15, 180])
def test_geodesics_agree_with_pyproj_everywhere(spread):
    rng = np.random.default_rng(0)
    start = rng.uniform((-180, -90), (180, 90), (5000, 2))
    end = np.clip(start + rng.uniform(-spread, spread, start.shape), (-360, -90), (360, 90))
    exact = pyproj.Geod(ellps="WGS84").inv(*start.T, *end.T)[2] / 1000
    found = geodesic_km(earth_centred(start), earth_centred(end))
    np.testing.assert_allclose(found, exact, rtol=1e-5)


def test_a_local_projection_spans_the_date_line():
    xy = project_locally(np.array([[179.5, 0.0], [-179.5, 0.0]]))
    np.testing.assert_allclose(xy, [[-55.66, 0], [55.66, 0]], atol=0.01)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("kind", list(Linkage))
def test_clusters_agree_with_scipy(seed, kind):
    xy = np.random.default_rng(seed).normal(size=(80, 2))
    tree = linkage(pdist(xy) if kind == Linkage.WARD else np.sqrt(pdist(xy)), "ward")
    for k in (1, 2, 7, 40, 80):
        ours, theirs = cluster(xy, k, kind), fcluster(tree, k, "maxclust")
        assert len(set(zip(ours, theirs))) == len(set(ours)) == k


@pytest.mark.parametrize("kind", list(Linkage))
def test_ties_and_twins_still_give_k_clusters(kind):
    grid = np.indices((4, 4)).reshape(2, -1).T.astype(float)
    xy = np.concatenate([grid, grid])
    assert [len(set(cluster(xy, k, kind))) for k in range(1, 33)] == list(range(1, 33))
