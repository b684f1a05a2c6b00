package dev.faketenant.domain.licenses;

import dev.faketenant.domain.change.ChangeContext;
import dev.faketenant.domain.dynamic.DynamicMembership;
import dev.faketenant.domain.organization.Subscriptions;
import dev.faketenant.engine.schema.EntityType;
import dev.faketenant.engine.schema.Properties;
import dev.faketenant.engine.schema.Relation;
import dev.faketenant.engine.store.Difference;
import dev.faketenant.engine.store.Directory;
import dev.faketenant.engine.store.DirectoryObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the direct members of a group its licences, and takes them away again. */
public final class GroupLicensing {
  public static final String HAS_ERRORS = "hasMembersWithLicenseErrors";

  /**
   * A rule may go by plans, and its group may have licences. Such a circle is followed this often.
   */
  private static final int MAX_ROUNDS = 5;

  private final ChangeContext context;

  /** The groups that may have gained or lost a member with an error. */
  private final Set<String> doubtful = new HashSet<>();

  private Directory directory;

  private GroupLicensing(Directory directory, ChangeContext context) {
    this.directory = directory;
    this.context = context;
  }

  /**
   * The reaction to a change of a group's licences or members, and to a user who is deleted or
   * restored.
   */
  public static Directory follow(Difference difference, ChangeContext context) {
    Difference round = difference;
    for (int count = 0; count < MAX_ROUNDS; count++) {
      Set<String> users = affected(round);
      Directory licensed =
          users.isEmpty()
              ? round.after()
              : new GroupLicensing(round.after(), context).update(users, false);
      if (licensed.equals(round.after())) {
        break;
      }
      round =
          new Difference(
              licensed, DynamicMembership.follow(new Difference(round.after(), licensed), context));
    }
    return round.after();
  }

  /** The directory of a seed, in which every user has what their groups give. */
  public static Directory applyToAll(Directory directory, ChangeContext context) {
    Set<String> users =
        Stream.concat(
                directory
                    .table(EntityType.USER)
                    .all()
                    .filter(user -> user.values().has(UserLicenses.STATES))
                    .map(DirectoryObject::id),
                directory
                    .table(EntityType.GROUP)
                    .all()
                    .filter(GroupLicensing::isLicensed)
                    .flatMap(group -> directory.linkedIds(Relation.MEMBERS, group.id()).stream()))
            .collect(Collectors.toCollection(TreeSet::new));
    return users.isEmpty()
        ? directory
        : withRulesFollowing(
            directory, new GroupLicensing(directory, context).update(users, false), context);
  }

  /** Tries again the licences that a user did not get. */
  public static Directory reprocess(Directory directory, ChangeContext context, String userId) {
    return new GroupLicensing(directory, context).update(Set.of(userId), true);
  }

  private static Directory withRulesFollowing(
      Directory before, Directory licensed, ChangeContext context) {
    return follow(
        new Difference(
            licensed, DynamicMembership.follow(new Difference(before, licensed), context)),
        context);
  }

  private static boolean isLicensed(@Nullable DirectoryObject group) {
    return group != null && group.values().has(Subscriptions.ASSIGNED);
  }

  /** The ids of the members whose groups may now give them something else. */
  private static Set<String> affected(Difference difference) {
    Directory after = difference.after();
    Set<String> ids = new TreeSet<>();
    for (Difference.OfObject change : difference.objects(EntityType.GROUP)) {
      DirectoryObject old = change.old();
      DirectoryObject now = change.now();
      if ((isLicensed(old) || isLicensed(now))
          && (old == null
              || now == null
              || old.isDeleted() != now.isDeleted()
              || old.values().differs(now.values(), Subscriptions.ASSIGNED))) {
        ids.addAll(after.linkedIds(Relation.MEMBERS, change.latest().id()));
        ids.addAll(difference.before().linkedIds(Relation.MEMBERS, change.latest().id()));
      }
    }
    after
        .relinked(difference.before(), Relation.MEMBERS, "")
        .filter(id -> isLicensed(after.table(EntityType.GROUP).get(id)))
        .forEach(
            id ->
                after
                    .linkedIds(Relation.MEMBERS, id)
                    .differences(difference.before().linkedIds(Relation.MEMBERS, id), "")
                    .forEach(ids::add));
    for (Difference.OfObject change : difference.objects(EntityType.USER)) {
      if (change.old() != null && change.old().isDeleted() != change.latest().isDeleted()) {
        ids.add(change.latest().id());
      }
    }
    return ids;
  }

  private Directory update(Set<String> userIds, boolean retrying) {
    // The seats that this change frees are free for it to take.
    userIds.forEach(id -> directory.find(EntityType.USER, id).ifPresent(this::releaseSeats));
    Seats seats = new Seats(new Subscriptions(context.organization()), directory);
    for (String id : userIds) {
      directory
          .findLiveOrDeleted(id)
          .filter(member -> member.type() == EntityType.USER)
          .ifPresent(user -> update(user, seats, retrying));
    }
    for (String groupId : doubtful) {
      directory.find(EntityType.GROUP, groupId).ifPresent(this::flagErrors);
    }
    return directory;
  }

  /**
   * Takes away what no group gives a user any longer. One who only moves between groups keeps their
   * seat.
   */
  private void releaseSeats(DirectoryObject user) {
    Set<String> skuIds =
        inheritedBy(user).stream()
            .map(license -> license.required(UserLicenses.SKU))
            .collect(Collectors.toSet());
    noteErrors(user);
    store(
        user,
        UserLicenses.states(user).stream()
            .filter(
                state ->
                    !state.has(UserLicenses.GROUP)
                        || skuIds.contains(state.required(UserLicenses.SKU)))
            .toList());
  }

  private List<Properties> inheritedBy(DirectoryObject user) {
    return directory
        .related(Relation.MEMBER_OF, user.id())
        .filter(GroupLicensing::isLicensed)
        .flatMap(
            group ->
                group.values().entries(Subscriptions.ASSIGNED).stream()
                    .map(license -> license.with(UserLicenses.GROUP, group.id())))
        .toList();
  }

  private void update(DirectoryObject user, Seats seats, boolean retrying) {
    noteErrors(user);
    if (user.isDeleted()) {
      return;
    }
    List<Properties> inherited = inheritedBy(user);
    List<Properties> states = new ArrayList<>(UserLicenses.states(user));
    states.removeIf(
        state ->
            state.has(UserLicenses.GROUP)
                && ((retrying && !UserLicenses.isActive(state))
                    || inherited.stream().noneMatch(license -> isOf(state, license))));
    for (Properties license : inherited) {
      if (states.stream().noneMatch(state -> isOf(state, license))) {
        String skuId = license.required(UserLicenses.SKU);
        boolean seated =
            states.stream()
                    .anyMatch(
                        state ->
                            UserLicenses.isActive(state)
                                && skuId.equals(state.text(UserLicenses.SKU)))
                || seats.take(user, skuId);
        states.add(
            license.patched(
                Properties.of(
                    UserLicenses.UPDATED,
                    context.timestamp(),
                    "state",
                    seated ? null : "Error",
                    "error",
                    seated ? null : "CountViolation")));
      }
    }
    store(user, List.copyOf(states));
  }

  private void store(DirectoryObject user, List<Properties> states) {
    DirectoryObject updated = UserLicenses.with(user, states);
    if (!updated.equals(user)) {
      directory = directory.with(updated);
      noteErrors(updated);
    }
  }

  private static boolean isOf(Properties state, Properties license) {
    return Stream.of(UserLicenses.GROUP, UserLicenses.SKU, UserLicenses.DISABLED)
        .noneMatch(name -> state.differs(license, name));
  }

  private void noteErrors(DirectoryObject user) {
    failingGroups(user).forEach(doubtful::add);
  }

  private static Stream<String> failingGroups(DirectoryObject user) {
    return UserLicenses.states(user).stream()
        .filter(state -> !UserLicenses.isActive(state) && state.has(UserLicenses.GROUP))
        .map(state -> state.required(UserLicenses.GROUP));
  }

  private void flagErrors(DirectoryObject group) {
    boolean failing =
        directory
            .related(Relation.MEMBERS, group.id())
            .flatMap(GroupLicensing::failingGroups)
            .anyMatch(group.id()::equals);
    if (failing != group.values().isTrue(HAS_ERRORS)) {
      directory =
          directory.with(group.with(group.values().with(HAS_ERRORS, failing ? true : null)));
    }
  }
}
