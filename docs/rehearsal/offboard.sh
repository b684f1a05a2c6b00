#!/bin/sh
# Disables a user and takes their roles away. It knows only Microsoft's own URLs.
set -eu
token=$(curl -sS "https://login.microsoftonline.com/$AZURE_TENANT_ID/oauth2/v2.0/token" \
  -d grant_type=client_credentials -d scope=https://graph.microsoft.com/.default \
  -d "client_id=$AZURE_CLIENT_ID" -d "client_secret=$AZURE_CLIENT_SECRET" | sed 's/.*"access_token":"//; s/".*//')
graph() {
  path=$1
  shift
  curl -sS -H "Authorization: Bearer $token" -H 'Content-Type: application/json' "https://graph.microsoft.com/v1.0$path" "$@"
}
ids() { grep -o '"id":"[^"]*' | cut -d'"' -f4; }

user=$(graph "/users/$1" | ids)
for assignment in $(graph "/roleManagement/directory/roleAssignments?\$filter=principalId+eq+'$user'" | ids); do
  graph "/roleManagement/directory/roleAssignments/$assignment" -X DELETE
done
graph "/users/$user" -X PATCH -d '{"accountEnabled": false}'
