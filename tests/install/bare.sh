# Run by scripts/test-install inside a bare Debian. The first argument names a Python in /opt and its wheels in
# /root, and the second is the extra, if it is to be tried.
set -euo pipefail
cd /root
if command -v g++ || ls /usr/lib/*/lib{tbb,gdal,archive,fmt}.so* 2>/dev/null | grep .; then
  echo "this system is not bare" >&2
  exit 1
fi
rm -rf venv ./*.gz ./plan.* town
"/opt/$1/bin/python" -m venv venv
wheels=$1
export PATH=/root/venv/bin:$PATH
install() { pip install --quiet --no-index --find-links "$wheels" "$1"; }

cat >map.osm <<'END'
<osm version="0.6">
  <node id="1" lon="9" lat="48"/><node id="2" lon="9.002" lat="48"/><node id="3" lon="9.001" lat="48.0001"/>
  <node id="4" lon="9.0011" lat="48.0001"/><node id="5" lon="9.0011" lat="48.0002"/>
  <way id="6"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way>
  <way id="7"><nd ref="3"/><nd ref="4"/><nd ref="5"/><nd ref="3"/><tag k="building" v="house"/></way>
</osm>
END
gzip map.osm
site=(map.osm.gz --buildings map.osm.gz --source 9,48)

install onetree
ls venv/lib/*/site-packages/onetree-*.dist-info/licenses/libraries/onetbb.txt
eval "$(onetree example heat town | tail -n 1)" | grep -F 'makes a profit'
onetree build "${site[@]}" -o plan.geojson --report plan.html --certificate plan.cert
onetree verify "${site[0]}" plan.geojson plan.cert "${site[@]:1}"
onetree query plan.geojson --terminals 7 -o part.geojson
python -c 'import onetree; assert onetree.build([("a", "b", 2), ("b", "c", 2)], "a").cost(["c"]) == 4'
{ onetree build "${site[@]}" -o plan.gpkg 2>&1 || true; } | grep -F 'pip install "onetree[gis]"'

python --version
[[ -n $2 ]] || exit 0
install "onetree$2"
onetree build "${site[@]}" -o plan.gpkg --quiet
python -c 'import onetree; assert 80 < onetree.read_tree("plan.gpkg").cost(["7"]) < 100'
