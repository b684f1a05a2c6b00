# Takes away a user's roles, groups, licences, methods and devices, ends their sessions, and disables them.
param([Parameter(Mandatory)] [string] $UserName)
. "$PSScriptRoot/Graph.ps1"

$id = (Invoke-Graph Get "/users/${UserName}?`$select=id").id
foreach ($assignment in Get-GraphList "/roleManagement/directory/roleAssignments?`$filter=principalId eq '$id'") {
    $null = Invoke-Graph Delete "/roleManagement/directory/roleAssignments/$($assignment.id)"
}
$pim = '/identityGovernance/privilegedAccess/group'
foreach ($schedule in Get-GraphList "$pim/eligibilitySchedules?`$filter=principalId eq '$id'") {
    $removal = @{ action = 'adminRemove'; principalId = $id; groupId = $schedule.groupId; accessId = $schedule.accessId }
    $null = Invoke-Graph Post "$pim/eligibilityScheduleRequests" $removal
}
foreach ($group in Get-GraphList "/users/$id/memberOf/microsoft.graph.group?`$select=id") {
    $null = Invoke-Graph Delete "/groups/$($group.id)/members/$id/`$ref"
}
# The groups' licences have gone with the groups, so only direct ones are left.
$skus = @((Invoke-Graph Get "/users/${id}?`$select=assignedLicenses").assignedLicenses | ForEach-Object skuId)
if ($skus) {
    $null = Invoke-Graph Post "/users/$id/assignLicense" @{ addLicenses = @(); removeLicenses = $skus }
}
foreach ($method in Get-GraphList "/users/$id/authentication/methods") {
    $kind = $method.'@odata.type' -replace '#microsoft.graph.(.+)AuthenticationMethod', '$1'
    if ($kind -ne 'password') {
        $null = Invoke-Graph Delete "/users/$id/authentication/${kind}Methods/$($method.id)"
    }
}
foreach ($device in Get-GraphList "/users/$id/ownedDevices?`$select=id") {
    $null = Invoke-Graph Delete "/devices/$($device.id)"
}
$null = Invoke-Graph Post "/users/$id/revokeSignInSessions"
$null = Invoke-Graph Patch "/users/$id" @{ accountEnabled = $false }
