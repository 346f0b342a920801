"""QGIS's proxy settings, for pip."""

from __future__ import annotations

from urllib.parse import quote, urlsplit

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtNetwork import QNetworkProxy


def proxy_address() -> str:
    """Without its password. Empty if QGIS has none, or the system's, which pip finds itself."""
    host, port = _setting("proxyHost"), _setting("proxyPort")
    enabled = QgsSettings().value("proxy/proxyEnabled", False, type=bool)
    if not enabled or not host or _setting("proxyType") == "DefaultProxy":
        return ""
    host = host.split("://")[-1].rstrip("/")
    return f"{host}:{port}" if port else host


def proxy_variables() -> dict[str, str]:
    """In the environment, since other users can read a command line."""
    address = proxy_address()
    if not address:
        return {}
    user, secret = _setting("proxyUser"), _setting("proxyPassword")
    if stored := _setting("authcfg"):
        proxy = QNetworkProxy()
        QgsApplication.authManager().updateNetworkProxy(proxy, stored)
        user, secret = proxy.user(), proxy.password()
    login = f"{quote(user, safe='')}:{quote(secret, safe='')}@" if user else ""
    scheme = "socks5h" if _setting("proxyType") == "Socks5Proxy" else "http"
    direct = QgsSettings().value("proxy/noProxyUrls") or []
    hosts = (
        urlsplit(url).hostname or url for url in ([direct] if isinstance(direct, str) else direct)
    )
    url = f"{scheme}://{login}{address}"
    variables = {"http_proxy": url, "https_proxy": url, "no_proxy": ",".join(filter(None, hosts))}
    return {**variables, **{name.upper(): value for name, value in variables.items()}}


def _setting(name: str) -> str:
    return str(QgsSettings().value(f"proxy/{name}") or "")
