# For mvnw.cmd: prints the home of the wrapper's Maven, after fetching and checking it if need be.
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$settings = Get-Content -Raw (Join-Path $PSScriptRoot 'maven-wrapper.properties') | ConvertFrom-StringData
$file = $settings.distributionUrl.Split('/')[-1]
$name = $file -replace '-bin\.zip$'
$userHome = if ($env:MAVEN_USER_HOME) { $env:MAVEN_USER_HOME } else { Join-Path $HOME '.m2' }
$folder = Join-Path $userHome "wrapper\dists\$name"
$maven = Join-Path $folder $name

if (-not (Test-Path $maven)) {
  $url = $settings.distributionUrl
  if ($env:MVNW_REPOURL) {
    $url = "$($env:MVNW_REPOURL.TrimEnd('/'))/org/apache/maven/apache-maven/$($name -replace '^apache-maven-')/$file"
  }
  $work = (New-Item -ItemType Directory -Force (Join-Path $folder ([guid]::NewGuid()))).FullName
  try {
    $archive = Join-Path $work $file
    Invoke-WebRequest -UseBasicParsing $url -OutFile $archive
    if ((Get-FileHash $archive -Algorithm SHA256).Hash -ne $settings.distributionSha256Sum) {
      throw "$url does not have the checksum that maven-wrapper.properties gives."
    }
    Expand-Archive $archive $work
    Move-Item (Join-Path $work $name) $maven
  } finally {
    Remove-Item -Recurse -Force $work
  }
}
$maven
